import type { Kind } from "../kind.ts";
import * as commercialContracts from "./commercial-contracts.ts";
import * as personalContracts from "./personal-contracts.ts";

export const KINDS: Record<string, Kind> = { ...commercialContracts, ...personalContracts };
