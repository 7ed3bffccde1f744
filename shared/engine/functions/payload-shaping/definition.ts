import { z } from "zod";
import { defineFunction } from "../definition.ts";

const config = z.object({
  shapingSchema: z.string("Give a JMESPath expression, as a string."),
});

export type PayloadShapingConfig = z.output<typeof config>;

export const payloadShapingDefinition = defineFunction({
  config,
  async check({ shapingSchema }) {
    const { checkExpression } = await import("../../../core/expressions/expressions.ts");
    const message = checkExpression(shapingSchema);
    return message ? [{ pointer: "/shapingSchema", message }] : [];
  },
});
