#!/usr/bin/env node
import { Command } from "commander";
import { messageOf } from "../../shared/core/errors.ts";
/** The last step of `npm run deploy`, for those who deploy the construct in a stack of their own. */
import { badSetting } from "../../shared/core/settings.ts";
import { runCommand } from "../command.ts";
import { readAdminKey } from "../settings.ts";
import { prepareData } from "./prepare-data.ts";

await new Command("sourcemark-after-deploy")
  .description("Bring a deployment's data up to date and, the first time, print an admin API key")
  .argument("<table>", "the name of the construct's table")
  .argument("<bucket>", "the name of its files bucket")
  .addHelpText("after", "\nExample:\n  AWS_REGION=us-east-1 sourcemark-after-deploy my-table my-files-bucket")
  .showHelpAfterError("(add --help for usage)")
  .action((Table: string, FilesBucket: string) =>
    runCommand(async () => {
      const key = await prepareData({ Table, FilesBucket }, readAdminKey(process.env)).catch((error) => {
        throw badSetting(
          `The table "${Table}" could not be prepared (${messageOf(error)}). Check its name, AWS_REGION and your credentials.`,
        );
      });
      console.log(key ? `API key: ${key}` : "The data is up to date, and the admin key is as before.");
    }),
  )
  .parseAsync();
