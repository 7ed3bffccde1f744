import { execFile } from "node:child_process";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const ROOT = join(import.meta.dirname, "../.venv");
const IS_WINDOWS = process.platform === "win32";

export interface PythonEnv {
  python: string;
  /** The path of a command that one of the packages installed. */
  command(name: string): string;
}

/**
 * A virtual environment in `.venv/<name>` with exactly these packages. It is made again when they change.
 *
 * @example const { python } = await pythonEnv("emulator", ["ministack==1.5.33"])
 */
export async function pythonEnv(name: string, packages: string[]): Promise<PythonEnv> {
  const folder = join(ROOT, name);
  const command = (program: string) => join(folder, IS_WINDOWS ? "Scripts" : "bin", program);
  const python = command("python");
  // Written last, so that an interrupted install is not taken for a whole one. Scripts hold the folder's path.
  const stampFile = join(folder, "installed.txt");
  const stamp = [folder, ...packages].join("\n");
  if ((await readFile(stampFile, "utf8").catch(() => "")) === stamp) return { python, command };

  await rm(folder, { recursive: true, force: true });
  const base = process.env.PYTHON ?? (IS_WINDOWS ? "python" : "python3");
  await run(base, ["-m", "venv", folder]).catch((cause) => {
    const message = `"${base} -m venv" failed. Install Python 3.10 or later with venv, or name it in PYTHON.`;
    throw new Error(message, { cause });
  });
  // Compiling every module takes longer than the install, and few of them are ever loaded.
  await run(python, [
    "-m",
    "pip",
    "install",
    "--no-compile",
    "--quiet",
    "--disable-pip-version-check",
    ...packages,
  ]);
  await writeFile(stampFile, stamp);
  return { python, command };
}
