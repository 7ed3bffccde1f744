// A program written against a release keeps working in every later one.
import { describe, expect, it } from "vitest";
import { SourcemarkClient } from "../../shared/client/client.ts";
import { API_KEY, scratchFolder, startServer } from "../support/runtime.ts";
import { apiSurface } from "./compare/api-surface.ts";
import { breaks } from "./compare/breaks.ts";
import { describeAnswers } from "./describe/answers.ts";
import { THIS_CHECKOUT } from "./describe/checkout.ts";
import { describeCommands } from "./describe/commands.ts";
import { describeManifest } from "./describe/manifest.ts";
import { describeSettings } from "./describe/settings.ts";
import { describeTypes } from "./describe/types.ts";
import { RELEASES, readSnapshot } from "./snapshots.ts";

describe.each(RELEASES)("what %s offered is all still there", (release) => {
  const released = (name) => readSnapshot(release, name);

  it("in the OpenAPI document", async () => {
    const document = await (await startServer()).get("/openapi.json");
    expect(breaks(apiSurface(released("openapi")), apiSurface(document))).toEqual([]);
  });

  it("in the fields that each type of event and function has of its own", async () => {
    const client = new SourcemarkClient((await startServer()).url, API_KEY);
    expect(breaks(released("answers"), await describeAnswers(client))).toEqual([]);
  });

  it("on the command line", () => {
    expect(breaks(released("commands"), describeCommands(THIS_CHECKOUT))).toEqual([]);
  });

  it("among the environment variables", async () => {
    expect(breaks(released("settings"), await describeSettings(THIS_CHECKOUT, scratchFolder()))).toEqual([]);
  });

  it("in the package's entries, bins and scripts", async () => {
    expect(breaks(released("manifest"), await describeManifest(THIS_CHECKOUT))).toEqual([]);
  });

  it("in the types of the client and of the CDK construct", () => {
    expect(breaks(released("types"), describeTypes(THIS_CHECKOUT))).toEqual([]);
  });
});
