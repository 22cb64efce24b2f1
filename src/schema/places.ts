import { z } from 'zod';
import type { Path } from '../base/path';
import type { Conversion } from './objects';
import { conversionsInSpec } from './spec-objects';
import { childOf, type Schema } from './walk';

declare module 'zod' {
  /** What a schema says of itself in `.meta()`, for programs. All of it is optional. */
  interface GlobalMeta {
    /** What it takes beside plain data. It decides both the generated type and the conversion. */
    takes?: readonly Conversion[];
    /** What holds when it is left out, where the schema fills in nothing. It completes "The default is ". */
    fallback?: string;
    /** The name of a map's or a union's generated type. Without one, the name follows from its keys' path. */
    typeName?: string;
    /** Keys that users may well try here and that are left out on purpose, each with what to do instead. */
    leftOut?: Readonly<Record<string, string>>;
    /** For a structure of Kubernetes or the operator: its type in spec-objects.ts. */
    importedType?: string;
    /** A `Lazy` inside it waits for synthesis, except as one of the keys that decide which objects exist. */
    deferred?: { readonly except?: readonly string[]; readonly provisional?: string };
  }
}

/** A part of the props that is evaluated again at synthesis, as a whole. */
export interface DeferredPart {
  readonly path: Path;
  readonly schema: Schema;
  /** What stands in for a `Lazy` until then. */
  readonly provisional?: string;
}

/** What the schema says of one place in the props. */
export interface Place {
  readonly takes: readonly Conversion[];
  /** Set where a `Lazy` waits for synthesis. */
  readonly deferredWith?: DeferredPart;
}

export function placeAt(root: Schema, path: Path): Place {
  let forms = formsOf(root);
  let deferredWith: DeferredPart | undefined;
  for (const [depth, step] of path.entries()) {
    const rest = path.slice(depth);
    for (const schema of forms) {
      const { deferred, importedType } = schema.meta() ?? {};
      if (deferred && !(rest.length === 1 && deferred.except?.includes(String(step))))
        deferredWith = { path: path.slice(0, depth), schema, provisional: deferred.provisional };
      if (!importedType) continue;
      const keys = rest.filter((each) => typeof each === 'string');
      return { takes: conversionsInSpec(keys.at(-2) ?? '', keys.at(-1) ?? ''), deferredWith };
    }
    forms = forms.flatMap((schema) => formsOf(childOf(schema, step)));
  }
  return { takes: [...new Set(forms.flatMap((schema) => schema.meta()?.takes ?? []))], deferredWith };
}

/** A schema, with all that it wraps and each of its branches. */
function formsOf(schema: Schema | undefined): Schema[] {
  if (!schema) return [];
  if (schema instanceof z.ZodUnion) return [schema, ...(schema.options as Schema[]).flatMap(formsOf)];
  const inner = schema instanceof z.ZodPipe ? schema.in : (schema.def as { innerType?: unknown }).innerType;
  return [schema, ...formsOf(inner as Schema | undefined)];
}
