// The entry of a real run's workers, where the program gives `newWorker`.

import { exposeTasks } from "../../../mod.ts";

exposeTasks({});
