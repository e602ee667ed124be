// The codes that the streaming writer shares with its binary.

export { Phrase, Question, XmlWriteLimit, XmlWriteOption } from "../../../assembly/xml-writer/protocol.js";
