/**
 * Trees and feature structures as text, JSON, XML, SVG and LaTeX.
 * @module render
 */
export { bracketed } from "./brackets.ts";
export { featuresJson, sharedPaths } from "./features/json.ts";
export { type MatrixNode, matrixOf, pathOf } from "./features/matrix.ts";
export { Tags } from "./features/tags.ts";
export { type Arc, type ArrayNode, arcsOf, isArray, isNode, meaningOf, textOf } from "./features/values.ts";
export { FORMATS, type Format, type FormatName } from "./formats.ts";
export { interlinearOf } from "./interlinear.ts";
export { phraseJson, reportJson, treeJson } from "./json.ts";
export { matrixAsLatex, treeAsLatex } from "./latex/alone.ts";
export { changeText, failureText, isStarredAndUnknown, summaryText } from "./messages/corpus.ts";
export {
  clashLine,
  entryText,
  explanationLine,
  explanationText,
  headline,
  labelled,
  localClashesText,
  pathText,
  valueIn,
} from "./messages/explanation.ts";
export { counted, listed, quoted, shortened } from "./messages/prose.ts";
export { scoreText } from "./messages/scores.ts";
export { analysedWordJson, analysedWordText, progressText } from "./messages/words.ts";
export {
  type DrawOptions,
  type Failure,
  FEATURE_CHOICES,
  type Report,
  type ReportedClash,
  type ReportedPhrase,
  repairText,
  verdictOf,
} from "./report.ts";
export { interlinearPicture } from "./svg/interlinear.ts";
export { type MatrixPicture, matrixPicture } from "./svg/matrix.ts";
export { type Picture, toSvg } from "./svg/picture.ts";
export { type TreePicture, treePicture } from "./svg/tree.ts";
export { drawInterlinear } from "./text/interlinear.ts";
export { drawMatrix } from "./text/matrix.ts";
export { drawTree } from "./text/tree.ts";
export { walk } from "./walk.ts";
export { parsesXml } from "./xml/analysis.ts";
export { attribute, characters } from "./xml/escape.ts";
export { ID_PREFIX, withSentenceNumber } from "./xml/ids.ts";
export {
  commonNodes,
  type DisplayNode,
  glossOf,
  nodesOf,
  numberNodes,
  type Parses,
  phrasesUnder,
  wordOf,
  type XmlOptions,
} from "./xml/nodes.ts";
