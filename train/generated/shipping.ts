import { drawBlock, drawLabelsAbove, drawPairs, drawTable, type Labelled } from "./blocks.ts";
import { type Company, companyIn, localeFor } from "./locales.ts";
import { type Random, toCents } from "./random.ts";
import { date, list, number, object, reworded, type Sample, text } from "./sample.ts";
import { LEFT, Sheet } from "./sheet.ts";

const CARGO =
  "Ceramic floor tiles|Cotton bed linen|Bicycle frames, aluminium|Frozen green beans|Machine parts for textile looms, packed in wooden crates";
const PORTS = ["Rotterdam", "Long Beach, CA", "Singapore", "Santos", "Felixstowe", "Busan"];

const linesOf = ({ name, street, town }: Company) => [name, street, town];

export async function billOfLading(random: Random): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random, "en-US")];
  const [shipper, consignee] = [companyIn(localeFor(random), random), companyIn(locale, random)];
  const [id, shipped, [from = "", to = ""]] = [
    random.code("????99999999|BL-999999"),
    random.day(),
    random.shuffled(PORTS),
  ];
  const [carrier, vessel, terms] = [
    companyIn(locale, random, "Lines|Freight").name,
    random.of("MV Northern Tern|Pacific Ember|Cape Lorna"),
    random.of("prepaid|collect"),
  ];
  const cargo = Array.from({ length: random.int(1, 5) }, () => ({
    container: random.code("???U9999999"),
    packages: random.int(4, 900),
    goods: random.of(CARGO),
    weight: random.amount(200, 19000),
  }));
  const parties: Labelled[] = [
    [random.of("Shipper|Shipper / Exporter|Ship from|Consignor"), linesOf(shipper)],
    [random.of("Consignee|Ship to|Consigned to"), linesOf(consignee)],
  ];

  sheet.lines([random.of("BILL OF LADING|Ocean Bill of Lading"), ""], LEFT, { bold: true, scale: 1.6 });
  if (random.chance()) drawLabelsAbove(sheet, parties, 2);
  else
    sheet.sideBySide(
      ...parties.map(
        ([label, lines], at) =>
          () =>
            drawBlock(sheet, label, [lines].flat(), LEFT + at * 270),
      ),
    );
  drawPairs(
    sheet,
    random.shuffled([
      [random.of("B/L No.|Bill of Lading Number|BOL #"), id],
      [random.of("Booking No.|Export reference"), random.code("99999999")],
      [random.of("Ship date|Shipped on board|Date"), locale.day(shipped)],
      [random.of("Carrier|Carrier name"), carrier],
      [random.of("Vessel|Ocean vessel"), vessel],
      [random.of("Port of loading|Load port"), from],
      [random.of("Port of discharge|Discharge port"), to],
      [random.of("Freight terms|Freight charges"), terms.toUpperCase()],
    ]),
  );
  drawTable(sheet, [
    { heading: random.of("Container No.|Container"), cells: cargo.map((line) => line.container) },
    {
      heading: random.of("No. of pkgs|Packages|Pieces"),
      cells: cargo.map((line) => String(line.packages)),
      isFigure: true,
    },
    {
      heading: random.of("Description of goods|Commodity|Description of packages and goods"),
      cells: cargo.map((line) => line.goods),
      isWide: true,
    },
    {
      heading: random.of("Gross weight|Weight (kg)"),
      cells: cargo.map((line) => `${locale.figure(line.weight)} kg`),
      isFigure: true,
    },
  ]);
  const weight = toCents(cargo.reduce((sum, line) => sum + line.weight, 0));
  sheet.paragraph(`${random.of("Total weight|Total gross weight")}: ${locale.figure(weight)} kg`);
  sheet.paragraph(
    "Received in apparent good order, except as noted, for carriage subject to the terms on the reverse. 3 originals were signed.",
  );

  const party = ({ name, address }: Company) =>
    object({ "name|company": text(name), address: text(address) });
  const answer = object({
    "bol_number|bill_of_lading_no|bl_number": text(id, "Number of the bill of lading"),
    "ship_date|shipment_date": date(shipped),
    "shipper|consignor": party(shipper),
    "consignee|receiver": party(consignee),
    "carrier|carrier_name": text(carrier),
    "vessel|vessel_name": text(vessel),
    "port_of_loading|origin_port": text(from),
    "port_of_discharge|destination_port": text(to),
    freight_terms: { schema: { type: "string", enum: ["prepaid", "collect", "third_party"] }, value: terms },
    "total_weight|total_weight_kg": number(weight),
    "cargo|commodities": list(
      cargo.map((line) =>
        object({
          "container_number|container": {
            schema: { type: "string", pattern: "^[A-Z]{4}\\d{7}$" },
            value: line.container,
          },
          "packages|package_count|pieces": number(line.packages),
          "description|goods": text(line.goods),
          "weight|gross_weight_kg": number(line.weight),
        }),
      ),
    ),
  });
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}

/** Its schema is an array at the root. */
export async function packingList(random: Random): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random, "en-US")];
  const lines = Array.from({ length: random.int(2, random.pick([8, 90])) }, () => {
    const [ordered, net] = [random.int(5, 400), random.amount(1, 90)];
    return {
      sku: random.code("00999|??-999"),
      name: random.of(locale.goods),
      ordered,
      shipped: ordered - random.pick([0, 0, 2]),
      net,
      bin: random.code("?-99"),
    };
  });
  sheet.lines([random.of("PACKING LIST|Packing Slip"), ""], LEFT, { bold: true, scale: 1.6 });
  sheet.sideBySide(() => drawBlock(sheet, "Ship to", linesOf(companyIn(locale, random))));
  drawPairs(sheet, [
    ["Order no.", random.code("999999")],
    ["Date", locale.day(random.day())],
  ]);
  drawTable(sheet, [
    { heading: random.of("SKU|Part No.|Item code"), cells: lines.map((line) => line.sku) },
    { heading: "Description", cells: lines.map((line) => line.name), isWide: true },
    ...random.shuffled([
      {
        heading: random.of("Qty ordered|Ordered"),
        cells: lines.map((line) => String(line.ordered)),
        isFigure: true,
      },
      {
        heading: random.of("Qty shipped|Shipped"),
        cells: lines.map((line) => String(line.shipped)),
        isFigure: true,
      },
      {
        heading: random.of("Net weight|Net wt (kg)|N.W."),
        cells: lines.map((line) => locale.figure(line.net)),
        isFigure: true,
      },
      { heading: random.of("Bin|Bin location"), cells: lines.map((line) => line.bin) },
    ]),
  ]);
  sheet.paragraph("Report any shortage within 5 days.");
  const answer = list(
    lines.map((line) =>
      object({
        "sku|part_number": text(line.sku),
        "description|product": text(line.name),
        "quantity_ordered|ordered_qty": number(line.ordered),
        "quantity_shipped|shipped_qty": number(line.shipped),
        "net_weight|net_weight_kg": number(line.net),
        "bin|bin_location": text(line.bin),
      }),
    ),
  );
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}
