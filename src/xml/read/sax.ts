// The shapes of saxes, the XML parser within rdfxml-streaming-parser, as far as this entry uses them.

export interface Attribute {
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
  readonly value: string;
}

export interface Tag extends Omit<Attribute, "value"> {
  readonly attributes: Record<string, Attribute>;
  /** The namespaces that the tag itself declares. */
  readonly ns: Record<string, string>;
  readonly isSelfClosing: boolean;
}

/** Each event has one handler, and a later one replaces it. */
interface Handlers {
  error(error: Error): void;
  doctype(text: string): void;
  opentagstart(): void;
  opentag(tag: Tag): void;
  closetag(tag: Tag): void;
  text(text: string): void;
  cdata(text: string): void;
  comment(text: string): void;
  processinginstruction(instruction: { target: string; body: string }): void;
}

export interface Sax {
  /** Within a handler, how many UTF-16 units have been read. */
  readonly position: number;
  ENTITIES: Record<string, string>;
  on<Name extends keyof Handlers>(name: Name, handler: Handlers[Name]): void;
  write(text: string): void;
  close(): void;
}

/**
 * Adds the fields in which `on` keeps three more handlers. V8 makes a slow dictionary of the parser if they are added
 * by a computed key, as `on` would. Were saxes to rename them, only that speed would be lost.
 */
export function reserveHandlers(sax: Sax): void {
  const fields = sax as Sax & Record<"openTagStartHandler" | "commentHandler" | "piHandler", undefined>;
  fields.openTagStartHandler = undefined;
  fields.commentHandler = undefined;
  fields.piHandler = undefined;
}
