declare const BUILD_STAMP: string;

/** Names this build of the package. Expanded code carries it, so stale cached output is caught. */
export const stamp: string = BUILD_STAMP;
