import { z } from "zod";

const MAX_CLASSES = 200;

/** What the classes of a classify and of a split have in common. */
export const namedClass = z.object({
  name: z.string().min(1).max(256),
  description: z.string().max(5_000).optional(),
});

export type NamedClass = z.output<typeof namedClass>;

export function classList<Item extends z.ZodType<NamedClass>>(item: Item) {
  return z
    .array(item)
    .max(MAX_CLASSES)
    .superRefine((classes, context) => {
      classes.forEach(({ name }, index) => {
        if (classes.findIndex((other) => other.name === name) === index) return;
        const message = "An earlier class has this name. Give each its own.";
        context.addIssue({ code: "custom", path: [index, "name"], message });
      });
    });
}
