import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { DynamoTable } from "../../shared/adapters/aws/dynamo-table.ts";
import { VARIABLES } from "../../shared/adapters/aws/names.ts";
import { hasApiKeyNamed } from "../../shared/store/api-keys.ts";
import { createTable } from "../emulator/support/create-table.ts";
import { ministack } from "../emulator/support/ministack.ts";
import { CHECKOUT, copySources, emptyFolder, install, run } from "./support/install.ts";
import { installedCommands } from "./support/installed-commands.ts";

const [sources, project, outside] = [emptyFolder(), emptyFolder(), emptyFolder()];
const readJson = (...path) => JSON.parse(readFileSync(join(project, ...path), "utf8"));
const runBin = (name, ...args) => run(project, join(project, "node_modules/.bin", name), ...args);
let tarball: string;

beforeAll(async () => {
  await copySources(sources);
  symlinkSync(join(CHECKOUT, "node_modules"), join(sources, "node_modules"));
  tarball = join(sources, (await run(sources, "npm", "pack", "--silent")).trim());
  await install(project, tarball);
});

installedCommands(project);

it("stays below 12 MB", () => {
  expect(statSync(tarball).size).toBeLessThan(12e6);
});

it("depends on exactly the packages that the command and the client load", () => {
  const dist = join(project, "node_modules/sourcemark/dist");
  const loaded = readdirSync(dist)
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => [
      ...readFileSync(join(dist, name), "utf8").matchAll(
        /(?:^(?:import|\}).* from |^import |\bimport\(|\.resolve\(|\bfromProject\()"((?:@[\w-]+\/)?\w[\w.-]*)["/]/gm,
      ),
    ])
    .map(([, name]) => name);
  const { dependencies, optionalDependencies } = readJson("node_modules/sourcemark/package.json");
  expect(new Set(loaded)).toEqual(new Set(Object.keys({ ...dependencies, ...optionalDependencies })));
});

it("names no registry in the lock file", () => {
  expect(readFileSync(join(CHECKOUT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

it("shows an example in the help of every command", async () => {
  const seen = [];
  async function check(path: string[]) {
    const help = await runBin("sourcemark", ...path, "--help");
    seen.push(path.join(" "));
    if (path.length) expect(help).toContain(`Example:\n  sourcemark ${path.join(" ")}`);
    const names =
      help
        .split("Commands:")[1]
        ?.split("\n\n")[0]
        .match(/(?<=^ {2})[a-z][\w-]*/gm) ?? [];
    for (const name of names) if (name !== "help") await check([...path, name]);
  }
  await check([]);
  expect(seen).toEqual(expect.arrayContaining(["serve", "extract", "keys revoke"]));
});

it("has the AWS clients that a stack's backup needs", async () => {
  await ministack();
  await expect(runBin("sourcemark", "backup", "stack.tar.gz", "--stack", "absent")).rejects.toThrow(
    'The stack "absent" could not be opened (Function not found',
  );
});

describe("in a CDK project", () => {
  beforeAll(() => {
    for (const name of ["aws-cdk-lib", "constructs", "@types/node"]) {
      const link = join(project, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(join(CHECKOUT, "node_modules", name), link);
    }
    cpSync(join(import.meta.dirname, "support/consumer.ts"), join(project, "consumer.ts"));
  });

  it("type-checks a program, which synthesizes a stack whose every Lambda loads", async () => {
    const flags = ["--strict", "--module", "nodenext", "--types", "node", "--skipLibCheck"];
    await run(project, join(CHECKOUT, "node_modules/.bin/tsc"), ...flags, "consumer.ts");
    expect(JSON.parse(await run(project, "node", "consumer.js"))).toEqual({
      verdicts: [true, false],
      url: "http://127.0.0.1:4780",
    });

    const folders = new Map<string, string>();
    for (const { Properties } of Object.values(readJson("cdk.out/Mine.template.json").Resources)) {
      if (!Properties?.Code?.S3Key) continue;
      // Away from the project, whose packages Lambda would not have.
      const asset = `asset.${Properties.Code.S3Key.replace(".zip", "")}`;
      folders.set(Properties.FunctionName, join(outside, asset));
      if (!existsSync(join(outside, asset)))
        cpSync(join(project, "cdk.out", asset), join(outside, asset), { recursive: true });
    }
    const settings = Object.values(VARIABLES).map((name) => `${name}=unused`);
    const inLambda = (folder, code) =>
      run(
        folder,
        "env",
        ...settings,
        "AWS_ENDPOINT_URL=http://127.0.0.1:1",
        "node",
        "--input-type=module",
        "-e",
        code,
      );
    for (const folder of new Set(folders.values()))
      expect(await inLambda(folder, 'console.log(typeof (await import("./index.mjs")).handler)')).toBe(
        "function\n",
      );
    for (const path of ["@embedpdf/pdfium/dist/pdfium.wasm", "sharp", "@img/sharp-linux-x64"])
      expect(existsSync(join(folders.get("documents_extract"), "node_modules", path)), path).toBe(true);
    expect(existsSync(join(folders.get("documents_api"), "console/index.html"))).toBe(true);
  });

  it("gives CommonJS the construct too", async () => {
    const code = 'console.log(typeof require("sourcemark/cdk").Sourcemark)';
    expect(await run(project, "node", "--input-type=commonjs", "-e", code)).toBe("function\n");
  });

  it("makes the first API key, once", async () => {
    await ministack();
    await createTable("mine");
    const afterDeploy = (...args) => runBin("sourcemark-after-deploy", ...args);
    expect(await afterDeploy("--help")).toContain("Example:");
    await expect(afterDeploy("missing", "files")).rejects.toThrow(
      'The table "missing" could not be prepared',
    );
    expect(await afterDeploy("mine", "files")).toMatch(/^API key: \S{24,}\n$/);
    expect(await hasApiKeyNamed(new DynamoTable("mine"), "admin")).toBe(true);
    expect(await afterDeploy("mine", "files")).toContain("as before");
  });
});
