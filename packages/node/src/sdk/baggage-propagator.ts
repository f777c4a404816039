import { type Context, propagation, type TextMapPropagator } from '@opentelemetry/api';
import { isTracingSuppressed } from '@opentelemetry/core';
import { formatBaggage, parseBaggage } from '../http/baggage.ts';

/** W3C Baggage. The official propagator drops empty values, long members and those that are not UTF-8. */
export const BAGGAGE: TextMapPropagator = {
  fields: () => ['baggage'],

  inject(context, carrier, setter): void {
    const baggage = propagation.getBaggage(context);
    const header = baggage && !isTracingSuppressed(context) && formatBaggage(baggage.getAllEntries());
    if (header) setter.set(carrier, 'baggage', header);
  },

  extract(context, carrier, getter): Context {
    const header = getter.get(carrier, 'baggage');
    const entries = header ? parseBaggage(String(header)) : undefined;
    if (!entries?.length) return context;
    return propagation.setBaggage(context, propagation.createBaggage(Object.fromEntries(entries)));
  },
};
