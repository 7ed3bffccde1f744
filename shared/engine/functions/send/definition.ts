import { problemWithDestination } from "../../delivery/destination.ts";
import { ADDRESS_FIELDS, destinationOf, sendConfig } from "../../delivery/send-config.ts";
import { defineFunction } from "../definition.ts";

export const sendDefinition = defineFunction({
  config: sendConfig,
  async check(send, services) {
    const field = ADDRESS_FIELDS[send.destinationType];
    const message = send[field]
      ? problemWithDestination(services, destinationOf(send))
      : `Required when destinationType is ${send.destinationType}.`;
    return message ? [{ pointer: `/${field}`, message }] : [];
  },
});
