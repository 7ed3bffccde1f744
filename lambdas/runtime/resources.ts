import { type Resource, VARIABLES } from "../../shared/adapters/aws/names.ts";

/** The name or address of one of the stack's resources. */
export function resource(name: Resource): string {
  const value = process.env[VARIABLES[name]];
  if (!value) throw new RangeError(`The stack did not give this Lambda ${VARIABLES[name]}.`);
  return value;
}

export const region = process.env.AWS_REGION ?? "";
