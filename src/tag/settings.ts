import { TagFile, TagStorage, type TagSettings } from "../format/tag-files.js";
import { Storage, unpinConsole } from "./platform.js";

export const settings = Storage.readJSON(TagFile.Settings, true) as TagSettings;

// A tag with no key stops here, with its console open: closed, nobody could reach it.
if (!settings || settings.version !== TagStorage.Version) {
  unpinConsole();
  throw new Error("This tag has no key: set it up with inktag flash");
}
