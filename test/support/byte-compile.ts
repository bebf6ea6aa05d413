// As pip does when it installs. It spares each run of the runtime a tenth of a second.
import { execFileSync } from "node:child_process";
import { python } from "../../scripts/environments.js";

execFileSync(python(), ["-m", "compileall", "-q", "dist/python"]);
