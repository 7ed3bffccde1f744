import { LambdaClient, UpdateFunctionConfigurationCommand } from "@aws-sdk/client-lambda";
import { afterAll, beforeAll } from "vitest";
import { lambdaName } from "../../../shared/adapters/aws/names.ts";
import { type DeployedStack, NAME } from "./deployed-stack.ts";

type Stack = Pick<DeployedStack, "environmentOf">;

/** For this file or `describe` block, these Lambdas run as if they had been deployed with other settings. */
export function useSettings({ environmentOf }: Stack, kinds: string[], settings: Record<string, string>) {
  const configure = (changes) => async () => {
    for (const kind of kinds) {
      const update = {
        FunctionName: lambdaName(NAME, kind),
        Environment: { Variables: { ...environmentOf(kind), ...changes } },
      };
      await new LambdaClient().send(new UpdateFunctionConfigurationCommand(update));
    }
  };
  beforeAll(configure(settings));
  afterAll(configure({}));
}

/** With `builtin`, no model's answer has to be scripted. */
export function useBuiltinModel(stack: Stack) {
  useSettings(stack, ["extract", "classify", "split", "join", "enrich"], { SOURCEMARK_MODEL: "builtin" });
}
