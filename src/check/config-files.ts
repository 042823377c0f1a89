import { CONFIG_FILE } from '../read/config.ts';

/** The names that our config may have, the preferred one first. */
export const CONFIG_FILES = [CONFIG_FILE, CONFIG_FILE.replace(/yaml$/, 'yml')];
