import { repository } from "../../package.json";

/** "https://github.com/acme/oneleaf". `npm run set-address` changes it. */
export const HOMEPAGE: string = repository.url.replace(/^git\+|\.git$/g, "");

export const MANUAL: string = `${HOMEPAGE}/blob/main/docs`;
