import type { Sketch } from "./sketch.ts";

export const LINE_ITEMS: Sketch = {
  name: "line_items",
  type: "string",
  isList: true,
  description: "The goods or services, one item for each line",
  fields: [
    { name: "description", type: "string", description: "What the line is for" },
    { name: "quantity", type: "number", description: "Quantity of the line" },
    { name: "unit", type: "string", description: "Unit of measure" },
    { name: "unit_price", type: "number", description: "Price of one unit" },
    { name: "line_total", type: "number", description: "Total amount of the line" },
  ],
};

/** What a document of trade may state without a label. Each is kept only if the sample has it. */
export const OF_TRADE: Sketch[] = [
  { name: "vendor_name", type: "string", description: "Name of the business that sells" },
  { name: "vendor_address", type: "string", description: "Address of the business that sells" },
  { name: "date", type: "date", description: "Date of the document" },
  { name: "currency", type: "string", description: "Currency of the amounts, as an ISO 4217 code" },
  { name: "total_amount", type: "number", description: "Total amount, with tax" },
];

export const OF_ORDERS: Sketch[] = [
  { name: "customer_name", type: "string", description: "Name of the business that orders" },
  { name: "delivery_date", type: "date", description: "Requested delivery date" },
  { name: "ship_to_address", type: "string", description: "Delivery address" },
];
