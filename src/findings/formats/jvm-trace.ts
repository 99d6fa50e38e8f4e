// Exceptions of Java, Kotlin and Scala. Each "Caused by" is a failure of its own.
import { exceptionTrace } from "./frame-rows.js";

const ROW =
  /\bat (?:[\w.@-]{1,80}\/{1,2})?(?<within>[\w$.<>]{3,300}) ?\((?:(?<file>[\w$]{1,120}\.[a-z]{2,6})(?::(?<line>\d{1,7}))?|Native Method|Unknown Source)\)/g;
const THROWN =
  /(?<![\w.$])((?:[a-z]\w{0,40}\.){1,12}[A-Z][\w$]{0,100}(?:Exception|Error|Failure|Throwable)\b(?::.{0,300})?)/g;
const NEW_TRACE = /Exception|Error|Caused by|\n"/;
const HINT = /\.(?:java|kt|scala):\d|\((?:Native Method|Unknown Source)\)/;

export const jvmTrace = exceptionTrace(HINT, ROW, NEW_TRACE, THROWN);
