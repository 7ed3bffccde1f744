import type { Kind } from "../kind.ts";
import * as announcements from "./announcements.ts";
import * as claimLetters from "./claim-letters.ts";
import * as commercialContracts from "./commercial-contracts.ts";
import * as emails from "./emails.ts";
import * as financialContracts from "./financial-contracts.ts";
import * as governance from "./governance.ts";
import * as instruments from "./instruments.ts";
import * as official from "./official.ts";
import * as otherLanguages from "./other-languages.ts";
import * as personalContracts from "./personal-contracts.ts";
import * as pressReleases from "./press-releases.ts";
import * as staffLetters from "./staff-letters.ts";

export const KINDS: Record<string, Kind> = {
  ...announcements,
  ...claimLetters,
  ...commercialContracts,
  ...emails,
  ...financialContracts,
  ...governance,
  ...instruments,
  ...official,
  ...otherLanguages,
  ...personalContracts,
  ...pressReleases,
  ...staffLetters,
};
