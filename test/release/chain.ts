import type { SourcemarkClient } from "../../shared/client/client.ts";

/** Creates functions and a workflow that runs them one after another. It works outside a test too. */
export async function chain(client: SourcemarkClient, name: string, ...functions) {
  for (const each of functions) await client.putFunction(each);
  const names = functions.map(({ functionName }) => functionName);
  await client.putWorkflow({
    name,
    mainNodeName: names[0],
    nodes: names.map((each) => ({ function: { name: each } })),
    edges: names.slice(1).map((next, index) => ({
      sourceNodeName: names[index],
      destinationNodeName: next,
      destinationName: functions[index].classifications?.[0].name,
    })),
  });
}
