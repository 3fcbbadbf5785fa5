import "../shared/base.css";
import "./dashboard.css";
import { KeyGate } from "../shared/KeyGate";
import { mount } from "../shared/mount";
import { Dashboard } from "./Dashboard";
import { GatewayProvider } from "./gateway/GatewayProvider";
import { restoreTheme } from "./ui/theme";

restoreTheme();
mount(
  <KeyGate>
    {(credentials) => (
      <GatewayProvider credentials={credentials}>
        <Dashboard />
      </GatewayProvider>
    )}
  </KeyGate>,
);
