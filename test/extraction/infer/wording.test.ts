import { expect, test } from "vitest";
import { sketchPrompt } from "../../../shared/extraction/infer/from-prompt.ts";
import { sketchQuestions } from "../../../shared/extraction/infer/from-questions.ts";
import { schemaOf } from "../../../shared/extraction/infer/sketch.ts";
import { checkSchema } from "../../../shared/extraction/schema/advice.ts";

/** `!` is required, `?` nullable. */
const brief = (fields) =>
  fields
    .map(({ name, isList, required, nullable, fields, choices, type }) => {
      const marks = `${isList ? "[]" : ""}${required ? "!" : ""}${nullable ? "?" : ""}`;
      return `${name}${marks}${fields ? `{${brief(fields)}}` : `:${choices?.join("|") ?? type}`}`;
    })
    .join(" ");

test.each([
  [
    "Read one booking.\n- bookingRef: the agent's reference\n- arrival: YYYY-MM-DD or null\n- board: one of BB, HB\n" +
      "- guest.name: who stays\n- nights: whole number, required\n- extras: array of objects with label and price",
    "bookingRef:string arrival?:date board:BB|HB guest{name:string} nights!:integer extras[]{label:string price:number}",
  ],
  [
    "From each invoice, extract the PO number, total including tax, line items with product and quantity, and the due date.",
    "po_number:string total:number line_items[]{product:string quantity:number} due_date:date",
  ],
  ["Get the title (required) and price for each book", "books[]{title!:string price:number}"],
  ["Fields: paid (boolean), parts (sku, qty)", "paid:boolean parts[]{sku:string qty:number}"],
  [
    "1. Date of birth\n2. Medications\n   - name\n   - dose (number)\n3. Whether the form is signed",
    "date_of_birth:date medications[]{name:string dose:number} is_signed:boolean",
  ],
  ["Extract the tenant and rent. If a value is missing, return null.", "tenant?:string rent?:number"],
  ["age: integer\n__proto__: text", "age:integer __proto__:string"],
  [
    "Invoice number, due date, total, and line items with description and quantity",
    "invoice_number:string due_date:date total:number line_items[]{description:string quantity:number}",
  ],
  [
    "Fields:\nvendor\nDue date\n\nparts with sku, qty and price",
    "vendor:string due_date:date parts[]{sku:string qty:number price:number}",
  ],
  ["Extract the total\nand the date", "total:number date:date"],
  ["Be careful, these are scans", ""],
  ["Get everything important out of this", ""],
  ["I need a schema for leases", ""],
])("the prompt %j", (prompt, fields) => {
  expect(brief(sketchPrompt(prompt))).toBe(fields);
  expect(checkSchema(schemaOf(sketchPrompt(prompt))).errors).toEqual([]);
});

test.each([
  ["What is the total amount of this invoice?", "total_amount:number"],
  ["What's the vendor's name?", "vendor_name:string"],
  ["When is the payment due?", "payment_due_date:date"],
  ["How many pallets are there?", "number_of_pallets:integer"],
  ["Is the document signed?", "is_signed:boolean"],
  ["What are the payment terms?", "payment_terms:string"],
  ["List the parts with sku and unit_price", "parts[]{sku:string unit_price:number}"],
])("the question %j", (question, field) => {
  expect(brief(sketchQuestions([{ question }]))).toBe(field);
});

test("questions that would share a name are refused, since either name would depend on their order", () => {
  const questions = [{ question: "What is the tax?" }, { question: "How much is the tax?" }];
  expect(() => sketchQuestions(questions)).toThrow(/\/questions\/1: .*"tax"/);
  expect(brief(sketchQuestions([{ ...questions[0], name: "kind", type: "string" }, questions[1]]))).toBe(
    "kind:string tax:number",
  );
});
