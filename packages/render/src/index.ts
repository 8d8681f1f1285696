/**
 * Trees and feature structures as text, JSON, XML, SVG and LaTeX.
 * @module render
 */
export { bracketed } from "./brackets.ts";
export { changeText, failsByAccident, failureText, summaryText } from "./corpus.ts";
export { drawTree } from "./drawing.ts";
export { explanationLine, explanationText, headline, labelled, pathText, valueIn } from "./explanation.ts";
export { FORMATS, type Format, type FormatName } from "./formats.ts";
export { featuresJson, reportJson, sharedPaths, treeJson } from "./json.ts";
export { type Cell, drawMatrix, matrixOf, pathOf } from "./matrix.ts";
export { commonNodes, type Display, nodesOf, type Parses, type Shown } from "./pcpatr/display.ts";
export { withSentenceNumber } from "./pcpatr/ids.ts";
export { inputXml } from "./pcpatr/input.ts";
export { parsesText } from "./pcpatr/text.ts";
export { parsesXml } from "./pcpatr/xml.ts";
export { counted, listed } from "./prose.ts";
export { type Look, type Report, verdictOf } from "./report.ts";
export { type MatrixPicture, matrixPicture } from "./svg/matrix.ts";
export { type Picture, toSvg } from "./svg/picture.ts";
export { type TreePicture, treePicture } from "./svg/tree.ts";
export { type ArrayNode, arcsOf, isArray, isNode, meaningOf, textOf } from "./values.ts";
export { walk } from "./walk.ts";
