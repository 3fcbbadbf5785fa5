import "../shared/base.css";
import "./dashboard.css";
import { SignInGate } from "../shared/SignInGate";
import { mount } from "../shared/mount";
import { Dashboard } from "./Dashboard";
import { GatewayProvider } from "./gateway/GatewayProvider";
import { KeptProvider } from "./ui/kept";

mount(
  <SignInGate>
    {(credentials, viewer) => (
      <GatewayProvider credentials={credentials} viewer={viewer}>
        <KeptProvider>
          <Dashboard />
        </KeptProvider>
      </GatewayProvider>
    )}
  </SignInGate>,
);
