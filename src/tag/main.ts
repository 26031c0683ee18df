import { startTag } from "./start.js";

startTag();
