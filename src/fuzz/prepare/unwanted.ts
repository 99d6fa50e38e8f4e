// The features whose bugs maintainers have turned down.
import { words, type FuzzMenu } from "../../config/dialect.js";
import type { SeenFinding } from "../../findings/finding.js";
import type { Case } from "../../oracle/case.js";
import { caseIn } from "../../repro/fuzz-finding.js";
import { unique } from "../../support/collections.js";
import { operatorsOf, tellingSettings } from "../triage/cause.js";

// With more, nothing tells which of them was turned down.
const MOST_SETTINGS = 2;

/** `findings` were dismissed, or are like an issue that was closed as not planned. `reports` are those issues' inputs. */
export function unwantedChoices(findings: readonly SeenFinding[], reports: readonly Case[], menu: FuzzMenu): string[] {
  const ofFindings = findings.flatMap((finding) => {
    const input = caseIn(finding);
    const settings = input ? tellingSettings(input, menu) : [];
    return settings.length > 0 || !input ? settings : operatorsOf(input);
  });
  // A stranger's input is not reduced, so only an unusual option or tactic is taken from it.
  const ofReports = reports.flatMap((input) => {
    const settings = tellingSettings(input, menu).filter((setting) => !words(menu.common ?? "").includes(setting));
    return settings.length <= MOST_SETTINGS ? settings : [];
  });
  return unique([...ofFindings, ...ofReports]);
}
