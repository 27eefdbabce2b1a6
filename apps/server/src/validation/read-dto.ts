import type { Type } from '@nestjs/common';
import {
  Faults,
  isList,
  isObject,
  memoize,
  Problem,
  quote,
  suggestNearest,
  type JsonObject,
} from '@planogram/problems';
import { validateSync, type ValidationError } from 'class-validator';
import { shapesOf, WRONG_ELEMENTS, wrongElementsOf } from './fields.js';
import type { Shape } from './shapes.js';

export type UnknownFields = 'refuse' | 'ignore';

const fieldsOf = memoize(shapesOf);

/** A body as a valid DTO, or a problem that lists every fault. */
export function readDto<Dto extends object>(
  dto: Type<Dto>,
  body: unknown,
  unknownFields: UnknownFields,
  faults = new Faults(),
): Dto {
  const instance = inspectDto(dto, body, unknownFields, faults);
  faults.throwIfAny();
  return instance;
}

/** Reports a body's faults. The DTO lacks the top-level fields that had any, so that the rest can be checked further. */
export function inspectDto<Dto extends object>(
  dto: Type<Dto>,
  body: unknown,
  unknownFields: UnknownFields,
  faults: Faults,
): Dto {
  if (!isObject(body)) throw Problem.at(faults.path, `the body must be a JSON object, not ${quote(body)}`);
  const instance = instantiate(dto, body, unknownFields, faults);
  for (const error of validateSync(instance, { stopAtFirstError: true })) {
    report(error, faults);
    Reflect.deleteProperty(instance, error.property);
  }
  return instance;
}

// class-transformer would walk into free-form JSON too, where a key named "constructor" crashes it.
function instantiate<Dto extends object>(
  dto: Type<Dto>,
  body: JsonObject,
  unknownFields: UnknownFields,
  faults: Faults,
): Dto {
  const fields = fieldsOf(dto);
  const instance = new dto();
  for (const [name, value] of Object.entries(body)) {
    const shape = fields.get(name);
    if (!shape && unknownFields === 'refuse')
      faults.at(name).add(`unknown field.${suggestNearest(name, fields.keys())}`);
    if (shape && (value !== null || keepsNull(shape)))
      Reflect.set(instance, name, convert(value, shape, unknownFields, faults.at(name)));
  }
  return instance;
}

function keepsNull(shape: Shape): boolean {
  return shape.kind === 'scalar' && shape.schema.nullable === true;
}

function convert(value: unknown, shape: Shape, unknownFields: UnknownFields, faults: Faults): unknown {
  switch (shape.kind) {
    case 'scalar':
      return shape.normalize ? shape.normalize(value) : value;
    case 'nested':
      return isObject(value) ? instantiate(shape.dto, value, unknownFields, faults) : value;
    case 'list':
      if (!isList(value) || value.length > shape.most) return value;
      return value.map((element, index) => convert(element, shape.of, unknownFields, faults.at(index)));
  }
}

function report(
  { target, property, value, constraints = {}, children = [] }: ValidationError,
  parent: Faults,
): void {
  const faults = parent.at(isList(target) ? Number(property) : property);
  const shape = target && fieldsOf(target.constructor).get(property);
  for (const message of Object.values(constraints)) {
    if (message === WRONG_ELEMENTS && shape?.kind === 'list' && isList(value)) {
      for (const [index, complaint] of wrongElementsOf(value, shape)) faults.at(index).add(complaint);
    } else faults.add(value === undefined || isList(value) ? message : `${message}, not ${quote(value)}`);
  }
  for (const child of children) report(child, faults);
}
