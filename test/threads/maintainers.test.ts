import { describe, expect, it } from "vitest";
import { inferMaintainers } from "../../src/threads/maintainers.js";
import { thread } from "../support/threads.js";

const after = (entry, fields = {}) => inferMaintainers([thread({ timeline: [entry], ...fields })], []);
const act = (event, login, more = {}) => ({ event, actor: { login }, ...more });

describe("inferMaintainers", () => {
  it.each(["closed", "reopened", "labeled", "milestoned"])("counts who %s someone else's issue", (event) => {
    expect(after(act(event, "triager")).has("Triager")).toBe(true);
    expect(after(act(event, "Reporter")).has("reporter")).toBe(false);
  });

  it.each([
    ["a closing commit", act("closed", "stranger", { commit_id: "abc1234" })],
    ["an assignment", act("assigned", "stranger")],
    ["a commit that names the issue", act("referenced", "stranger", { commit_id: "abc1234" })],
    ["a merged contribution", act("commented", "stranger", { author_association: "CONTRIBUTOR" })],
    ["a bot of that name", act("closed", "stranger[bot]")],
  ])("is not fooled by %s", (_, entry) => {
    expect(after(entry).has("stranger")).toBe(false);
  });

  it("learns nothing from an issue whose author is unknown", () => {
    expect(after(act("closed", "stranger"), { user: null }).has("stranger")).toBe(false);
  });

  it("takes the configured logins and GitHub's association", () => {
    const maintainers = inferMaintainers([thread({ timeline: ["maintainer: hello"] })], ["@Lead"]);
    const speaks = (login, association) => maintainers.speaksIn({ actor: { login, isBot: false }, association });
    expect([speaks("lead", "NONE"), speaks("maintainer", "CONTRIBUTOR"), speaks("new", "OWNER")]).not.toContain(false);
    expect(speaks("stranger", "CONTRIBUTOR")).toBe(false);
  });
});
