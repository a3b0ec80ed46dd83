// Shorthands for type-graphql that make a description compulsory.
import "reflect-metadata";
import { Field, registerEnumType, type FieldOptions } from "type-graphql";

type TypeThunk = NonNullable<Parameters<typeof Field>[0]>;

export function Required(
  type: TypeThunk,
  description: string,
  options: FieldOptions = {},
): PropertyDecorator {
  return Field(type, { description, ...options });
}

export function Optional(
  type: TypeThunk,
  description: string,
  options: FieldOptions = {},
): PropertyDecorator {
  return Field(type, { description, nullable: true, ...options });
}

export function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): Record<Value, Value> {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(entries.map(([value, text]) => [value, { description: text }]));
  registerEnumType(members, { name, description, valuesConfig });
  return members as Record<Value, Value>;
}
