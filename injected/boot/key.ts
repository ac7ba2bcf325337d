declare const BOOT_NAME: string;

/** The build puts the version into it, since a page can outlive an update of the extension. */
export const BOOT_KEY = Symbol.for(BOOT_NAME);
