import workerpool from "workerpool";
import { echo } from "./page_echo.js";

workerpool.worker({ echo });
