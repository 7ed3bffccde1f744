import sharp from "sharp";
import { renderPage } from "../../shared/reading/render-page.ts";
import { companyIn, localeFor } from "../../train/generated/locales.ts";
import { Random, toCents } from "../../train/generated/random.ts";
import { LEFT, Sheet } from "../../train/generated/sheet.ts";
import { DATE, type Labelled, NUMBER, properties, type SenderKind, TEXT } from "./sender.ts";

const EDGE = 270;
const GOODS =
  "Whole milk|Rye bread|Paper towels|Olive oil|Green tea|Dish soap|Brown rice|Tomato paste|Batteries AA";

async function receipt(seeds: { template: number; identity: number }, index: number): Promise<Labelled> {
  const shop = companyIn(
    localeFor(new Random(0), "en-US"),
    new Random(seeds.identity),
    "Market|Grocers|Stores|Foods",
  );
  const data = new Random(seeds.identity * 1000 + index);
  const [id, date] = [data.code("999999"), data.day()];
  const items = data
    .shuffled(GOODS.split("|"))
    .slice(0, data.int(1, 6))
    .map((name) => {
      const [quantity, price] = [data.pick([1, 1, 2, 3]), data.amount(1, 30)];
      return { name, quantity, price, amount: toCents(quantity * price) };
    });
  const sum = toCents(items.reduce((all, { amount }) => all + amount, 0));
  const rebate = data.chance() ? toCents(sum * 0.1) : 0;
  const total = toCents(sum - rebate);
  const cash = data.chance(0.3) ? total : Math.ceil(total / 20) * 20;

  const sheet = await Sheet.create(new Random(seeds.template));
  const { random } = sheet;
  const [year = "", month, day] = date.split("-");
  const printedDate = random.pick([
    `${day}/${month}/${year}`,
    `${month}/${day}/${year}`,
    `${day}.${month}.${year.slice(2)}`,
  ]);
  const row = (label: string, value: string) => {
    sheet.text(value, EDGE, { align: "right" });
    sheet.lines([label]);
  };
  const slogan = random.of("|Fresh Every Day|Welcome Shoppers|Corner Friends");
  const head = [...(slogan ? [slogan] : []), shop.name, shop.street, shop.town, `Tel ${shop.phone}`];
  sheet.lines(head, (LEFT + EDGE) / 2, { align: "centre" });
  sheet.gap();
  row(`${random.of("Slip|Trans|Chk|Receipt no")}: ${id}`, printedDate);
  row(`Till ${data.int(1, 9)}`, `${data.int(10, 21)}:${data.int(10, 59)}`);
  if (index > 1 && data.chance(0.4)) row("Member", data.code("99999999"));
  sheet.gap(0.5);
  const isTwoLines = random.chance();
  row(random.of("Item|Article|Goods"), random.of("Amount|Value"));
  for (const { name, quantity, price, amount } of items) {
    if (isTwoLines) sheet.lines([name]);
    sheet.text(String(quantity), 160, { align: "right" });
    sheet.text(price.toFixed(2), 215, { align: "right" });
    row(isTwoLines ? data.code("9999999") : name, amount.toFixed(2));
  }
  sheet.gap(0.5);
  row(random.of("Total|Subtotal|Goods total"), sum.toFixed(2));
  if (rebate) row("Rebate", `-${rebate.toFixed(2)}`);
  row(random.of("Nett|You pay|To settle|Rounded|Charged"), total.toFixed(2));
  row(random.of("Cash|Tendered"), cash.toFixed(2));
  row("Change", (cash - total).toFixed(2));
  sheet.gap();
  sheet.lines(["Thank you, come again"], (LEFT + EDGE) / 2, { align: "centre" });
  const expected = {
    company: shop.name,
    address: shop.address,
    receipt_number: id,
    date,
    total,
    items: items.map(({ name, quantity, amount }) => ({ name, quantity, amount })),
  };
  return { bytes: await sheet.save(), expected };
}

/** Till receipts with slogans over the name, house words for the total, and items on one line or two. */
export const shops: SenderKind = {
  schema: properties({
    company: TEXT,
    address: TEXT,
    receipt_number: TEXT,
    date: DATE,
    total: NUMBER,
    items: { type: "array", items: properties({ name: TEXT, quantity: NUMBER, amount: NUMBER }) },
  }),
  sender: (seeds) => (index) => receipt(seeds, index),
};

/** A receipt as a scan at 200 dpi: cropped anyhow, askew, faded, blurred, grainy and compressed. */
async function scanned(bytes: Uint8Array, random: Random): Promise<Uint8Array> {
  const { image } = await renderPage({ bytes }, 1, { maxEdge: 2340, format: "png" });
  const left = random.int(30, 110);
  const strip = await sharp(image)
    .extract({ left, top: random.int(20, 70), width: 860 - left, height: 1400 })
    .toBuffer();
  const { data, info } = await sharp(strip)
    .rotate(3 * random.next() - 1.5, { background: "white" })
    .blur(0.6 + 0.4 * random.next())
    .greyscale()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const faded = data.map((grey) => Math.min(255, 70 + 0.65 * grey + 50 * (random.next() - 0.5)));
  return sharp(faded, { raw: info }).jpeg({ quality: 35 }).toBuffer();
}

export const scannedShops: SenderKind = {
  schema: shops.schema,
  sender: (seeds) => async (index) => {
    const { bytes, expected } = await receipt(seeds, index);
    return { bytes: await scanned(bytes, new Random(seeds.identity + index)), expected };
  },
};
