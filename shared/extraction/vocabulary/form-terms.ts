import type { Term } from "./term.ts";

/** What forms and shipping papers ask about people, vehicles and equipment. */
export const FORM_TERMS = {
  sealNumber: {
    kind: "id",
    sure: "seal no, seal, plombennummer, plombe, plomb, precinto, sello, sigillo, 封号",
  },
  trailerNumber: {
    kind: "id",
    sure: "trailer no, trailer",
  },
  scac: {
    kind: "id",
    sure: "scac, scac code, carrier scac",
  },
  issuePlace: {
    kind: "text",
    sure: "place of issue, ausstellungsort, lieu d'émission, lugar de emisión, miejsce wystawienia",
    likely: "issued at, dated at",
  },
  vehicleRegistration: {
    kind: "text",
    sure: `vehicle registration, vehicle registration no, vehicle no, license plate, license plate no,
      number plate, plate, truck no, kennzeichen, immatriculation, matrícula, targa, kenteken`,
    likely: "registration, registration no, motor vehicle no",
    weak: "vehicle",
  },
  serialNumber: {
    kind: "id",
    sure: "serial no, serial, seriennummer, no de série, número de serie, matricola, serienummer",
  },
  make: {
    kind: "text",
    sure: "make, manufacturer, brand, hersteller, marke, fabricant, marque, fabricante, marca, merk",
  },
  tradingName: {
    kind: "name",
    sure: "trading name, trade name, trading as, doing business as, dba, dba name",
  },
  requester: {
    kind: "name",
    sure: `requested by, requester, requestor, requisitioner, requisitioned by, raised by, anforderer,
      demandeur, solicitante, solicitó`,
  },
  approver: {
    kind: "name",
    sure: `approved by, approver, authorized by, authorised by, genehmigt von, approuvé par, aprobado por,
      autorizó`,
  },
  salesperson: {
    kind: "name",
    sure: "salesperson, salesperson name, sales rep, sales representative, account manager",
    likely: "rep",
  },
  department: {
    kind: "text",
    sure: "department, abteilung, departamento, reparto, afdeling",
    likely: "team, division",
  },
  jobTitle: {
    kind: "text",
    sure: "job title, occupation, beruf, profession, profesión, functie",
    likely: "position, role, designation",
    weak: "title",
  },
  gender: {
    kind: "text",
    sure: "gender, sex, geschlecht, sexe, sexo, sesso, geslacht",
  },
  receiver: {
    kind: "name",
    sure: "received by, signed by, accepted by, empfangen von, reçu par, recibido por, signed for by, signatory",
  },
  driver: {
    kind: "name",
    sure: "driver, driver name, fahrer, chauffeur, conductor, autista",
  },
} satisfies Record<string, Term>;
