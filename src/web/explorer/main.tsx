import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import "../shared/base.css";
import "./explorer.css";
import { KeyGate } from "../shared/KeyGate";
import { mount } from "../shared/mount";
import { Explorer } from "./Explorer";

mount(<KeyGate>{(credentials) => <Explorer credentials={credentials} />}</KeyGate>);
