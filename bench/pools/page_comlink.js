import { expose } from "comlink";
import { echo } from "./page_echo.js";

expose({ echo });
