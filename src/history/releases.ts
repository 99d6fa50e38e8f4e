// Released programs as old builds that cost only a download. We did not make them, so they run only in the sandbox.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { identifyDownloaded, type SolverBuild } from "../builds/build.js";
import { UnusableAsset, programName, releaseFilesIn } from "../builds/release-files.js";
import { lanesOf } from "../builds/revisions.js";
import { recipeOf } from "../builds/workspace.js";
import type { Dialect } from "../config/dialect.js";
import type { History } from "../git/history.js";
import { megabytes } from "../github/download.js";
import type { AssetLister, ReleaseAsset } from "../github/release-assets.js";
import { counted } from "../report/markdown.js";
import { confineTo, whyNoSandbox } from "../solver/sandbox.js";
import { solverAt } from "../solver/solver.js";
import { compareText, groupBy, unique } from "../support/collections.js";
import { JobError, codeOf, messageOf } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { RELEASE } from "./bug.js";
import type { Past } from "./past.js";

const MOST_ASSET_BYTES = 256 * 1024 * 1024;
// The best may need a newer C library than this machine has.
const ASSETS_TRIED = 3;
const PROBLEMS_TOLD = 5;

type Release = History["releases"][number];

export class Releases {
  private readonly problems: string[] = [];
  private unconfinedBecause: string | null | undefined;
  private folder: string | undefined;

  constructor(
    private readonly past: Past,
    private readonly assetsOf: AssetLister,
    private readonly dialect: Dialect,
  ) {}

  /** By the commit that each was built from. Fetching one deletes the one fetched before. */
  offers(): Map<string, () => Promise<SolverBuild | null>> {
    const { lines, store, workspace } = this.past;
    const recipe = recipeOf(workspace);
    const unusable = store.builds.filter((build) => build.kind === RELEASE && build.problem && build.recipe === recipe);
    const releases = workspace.profile.build.releaseAssets?.length ? lines.history.releases : [];
    const byCommit = groupBy(releases, ({ commit }) => commit.sha);
    for (const { commit } of unusable) byCommit.delete(commit);
    return new Map([...byCommit].map(([commit, alike]) => [commit, () => this.fetch(commit, alike)]));
  }

  get notes(): string[] {
    if (this.unconfinedBecause)
      return [`No released program was tried, because they run only in the sandbox, and ${this.unconfinedBecause}.`];
    const { length } = this.problems;
    const told = this.problems.slice(0, PROBLEMS_TOLD).join(" ");
    return length > 0 ? [`${counted(length, "release")} could not be used. ${told}`] : [];
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  private async fetch(commit: string, alike: readonly Release[]): Promise<SolverBuild | null> {
    const { store, workspace } = this.past;
    if (this.unconfinedBecause === undefined) this.unconfinedBecause = await whyNoSandbox(workspace.env);
    if (this.unconfinedBecause) return null;
    const startedAt = Date.now();
    for (const release of alike) {
      try {
        const build = await this.firstThatRuns(release);
        if (build) return build;
      } catch (error) {
        if (!(error instanceof UnusableAsset || error instanceof JobError || codeOf(error))) throw error;
        const problem = messageOf(error).replace(/\.$/, "");
        this.problems.push(`${release.name}: ${problem}.`);
        // Other faults may pass, such as GitHub's or a full disk.
        if (!(error instanceof UnusableAsset)) return null;
        const timing = { madeAt: timestamp(Date.now()), seconds: (Date.now() - startedAt) / 1000 };
        await store.put([{ commit, kind: RELEASE, recipe: recipeOf(workspace), problem, file: null, ...timing }]);
      }
    }
    return null;
  }

  /** Null if the release has no asset that the profile names. */
  private async firstThatRuns(release: Release): Promise<SolverBuild | null> {
    const assets = (await this.assetsOf(release.name)).sort((a, b) => compareText(a.name, b.name));
    const patterns = (this.past.workspace.profile.build.releaseAssets ?? []).map((pattern) => new RegExp(pattern));
    const matching = unique(patterns.flatMap((pattern) => assets.filter(({ name }) => pattern.test(name))));
    const complaints: string[] = [];
    for (const asset of matching.slice(0, ASSETS_TRIED)) {
      try {
        return await this.install(asset, release);
      } catch (error) {
        if (!(error instanceof UnusableAsset)) throw error;
        complaints.push(`${asset.name}: ${error.message}`);
      }
    }
    if (complaints.length > 0) throw new UnusableAsset(complaints.join("; "));
    return null;
  }

  private async install(asset: ReleaseAsset, { name: tag, commit }: Release): Promise<SolverBuild> {
    const { workspace } = this.past;
    workspace.log.info(`Trying the release ${tag} (${asset.name}).`);
    const bytes = await asset.download(MOST_ASSET_BYTES, workspace.secondsLeft());
    if (!bytes) throw new UnusableAsset(`it is larger than ${megabytes(MOST_ASSET_BYTES)}`);
    const { program, libraries } = releaseFilesIn(bytes, workspace.profile);

    const folder = this.freshFolder();
    // No path of the archive is used, so none can lead out of the folder.
    const files = [...new Map([...libraries, [programName(workspace.profile), program]])].map(([name, content]) => {
      writeFileSync(join(folder, name), content, { mode: 0o755 });
      return join(folder, name);
    });
    const solver = confineTo(folder, solverAt(join(folder, programName(workspace.profile))), workspace.env);
    const build = await identifyDownloaded(solver, files).catch((error: unknown) => {
      throw error instanceof JobError ? new UnusableAsset("it does not run on this machine") : error;
    });
    if (build.solver.dialect !== this.dialect) throw new UnusableAsset(`it is not a build of ${this.dialect.name}`);
    return {
      ...build,
      commit: commit.sha,
      committedAt: commit.committedAt,
      kind: RELEASE,
      optimisation: RELEASE,
      name: `${build.name} (release ${tag})`,
    };
  }

  /** The search holds the lock on the build folder, so what lies there is ours, or was left by a run that was killed. */
  private freshFolder(): string {
    const parent = join(lanesOf(this.past.workspace), "releases");
    rmSync(parent, { recursive: true, force: true });
    mkdirSync(parent, { recursive: true });
    this.folder = mkdtempSync(join(parent, "run-"));
    return this.folder;
  }
}
