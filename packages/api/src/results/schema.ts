// Features, read through a validator of the user's own. Standard Schema (standardschema.dev) is the interface that Zod,
// Valibot and ArkType share. Only what is used of it is declared here, so that the types of patrkit depend on no package.
import { PatrError } from "@patr/text";

/** A validator that follows Standard Schema, version 1, and gives an `Output`. */
export interface Schema<Output> {
  /** What the standard asks of it. */
  readonly "~standard": {
    /** Checks a value. */
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** What a validator gives. */
export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** One fault that a validator has found. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** Where, from the value that was read. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Features do not fit a schema. */
export class SchemaError extends PatrError {
  override name = "SchemaError";
  /** The faults, as the validator gave them. */
  readonly issues: readonly SchemaIssue[];

  constructor(subject: string, issues: readonly SchemaIssue[]) {
    const lines = issues.map(({ message, path = [] }) => {
      const keys = Array.from(path, (step) => String(typeof step === "object" ? step.key : step));
      return keys.length > 0 ? `${keys.join(".")}: ${message}` : message;
    });
    super(`the schema refuses ${subject}: ${lines.join("; ")}`);
    this.issues = issues;
  }
}

/** `subject` names the value in a message. */
export function validated<Output>(schema: Schema<Output>, value: unknown, subject: string): Output {
  if (typeof schema?.["~standard"]?.validate !== "function")
    throw new PatrError("a schema must follow Standard Schema, as those of Zod, Valibot and ArkType do");
  const result = schema["~standard"].validate(value);
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new PatrError("an asynchronous schema cannot be used here: give it tree.features.toJSON() yourself");
  }
  if (result.issues) throw new SchemaError(subject, result.issues);
  return result.value;
}
