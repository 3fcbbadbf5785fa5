import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import "../shared/base.css";
import "./explorer.css";
import { SignInGate } from "../shared/SignInGate";
import { mount } from "../shared/mount";
import { Explorer } from "./Explorer";

mount(<SignInGate>{(credentials, viewer) => <Explorer credentials={credentials} viewer={viewer} />}</SignInGate>);
