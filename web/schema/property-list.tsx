import { Plus } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isObject, type JsonObject } from "../../shared/core/json.ts";
import { holderOf, type Property, propertiesOf, SHAPES, withProperties } from "./edit-schema.ts";
import { PropertyRow } from "./property-row.tsx";

interface Props {
  holder: JsonObject;
  /** The name of the group or table, where this is not the schema's top level. */
  within?: string;
  onChange(holder: JsonObject): void;
}

export function PropertyList({ holder, within, onChange }: Props) {
  const properties = propertiesOf(holder);
  const names = properties.map(({ name }) => name);
  const set = (next: Property[]) => onChange(withProperties(holder, next));
  const list = useRef<HTMLDivElement>(null);
  const wasAdded = useRef(false);
  useLayoutEffect(() => {
    const name = wasAdded.current
      ? list.current?.querySelector<HTMLInputElement>(":scope > div:last-of-type input")
      : undefined;
    wasAdded.current = false;
    name?.focus();
    name?.select();
  }, [properties.length]);
  function add() {
    let number = names.length + 1;
    while (names.includes(`field_${number}`)) number++;
    wasAdded.current = true;
    set([...properties, { name: `field_${number}`, node: SHAPES.Text, isRequired: false }]);
  }

  return (
    <div class="properties" ref={list}>
      {properties.map((property, index) => {
        const { node, name } = property;
        const inner = holderOf(node);
        const change = (part: Partial<Property>) => set(properties.with(index, { ...property, ...part }));
        return (
          <div key={index}>
            <PropertyRow
              property={property}
              taken={names}
              onChange={change}
              onRemove={() => set(properties.toSpliced(index, 1))}
            />
            {inner && isObject(node) && (
              <PropertyList
                holder={inner}
                within={name}
                onChange={(changed) =>
                  change({ node: inner === node ? changed : { ...node, items: changed } })
                }
              />
            )}
          </div>
        );
      })}
      <button type="button" class="quiet" onClick={add}>
        <Plus /> {within ? `Add a field to ${within}` : "Add a field"}
      </button>
    </div>
  );
}
