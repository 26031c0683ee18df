/**
 * Runs the steps of one job after another, in a flat loop. Recursion or a promise for each step
 * would read better, but an nRF52's stack holds only a dozen calls, and a promise takes 2 ms.
 */
import type { Bus, Command } from "./bus.js";
import { isBusy, watchBusy, type Resume } from "./busy.js";
import type { Step, Wait } from "./steps.js";

/** @internal @shared */
export interface Runner {
  bus: Bus;
  /** The first is under way. */
  jobs: Job[];
  /** Ends the first job's wait. With an error, the job fails. */
  resume: Resume;
}

/** @internal @shared An update, a read or any other use of the panel. */
export interface Job {
  place?: Place;
  /** What its promise gives. */
  result?: unknown;
  /** Takes the place of the remaining steps if one fails. Further failures are passed over. */
  recovery?: Step;
  fulfil(result: unknown): void;
  reject(error: unknown): void;
}

/** @internal @shared How far a job has come in a list of steps, and in the lists around that. */
interface Place {
  steps: readonly Step[];
  stepCount: number;
  nextStep: number;
  outer?: Place;
}

const startOf = (steps: readonly Step[], outer?: Place): Place => ({
  steps,
  stepCount: steps.length,
  nextStep: 0,
  outer,
});

function fail(job: Job, error: unknown): void {
  if (job.fulfil === job.reject) return;
  job.fulfil = job.reject;
  job.result = error;
  job.place = startOf([job.recovery]);
}

function startWait(runner: Runner, wait: Wait): void {
  const bus = runner.bus;
  if (wait.pauseMs) {
    setTimeout(
      () => (wait.limitMs && isBusy(bus) ? watchBusy(bus, wait, runner.resume) : runner.resume()),
      wait.pauseMs,
    );
  } else if (wait.limitMs) watchBusy(bus, wait, runner.resume);
}

/** Runs the first job's steps up to its next wait. */
function proceed(runner: Runner, failure?: unknown): unknown {
  const job = runner.jobs[0];
  const sendCommand = runner.bus.sendCommand;
  let place: Place | undefined;
  let step: Step;
  if (failure) fail(job, failure);
  try {
    while ((place = job.place)) {
      step = place.steps[place.nextStep++];
      if (place.nextStep >= place.stepCount) job.place = place.outer;
      while (typeof step === "function") step = step(job) as Step;
      if (!step) continue;
      if (typeof (step as Command)[0] === "number") sendCommand(step as Command);
      else if (Array.isArray(step)) job.place = startOf(step, job.place);
      else return startWait(runner, step as Wait);
    }
  } catch (error) {
    fail(job, error);
    return setTimeout(runner.resume, 0);
  }
  job.fulfil(job.result);
  runner.jobs.shift();
  return runner.jobs[0] && setTimeout(runner.resume, 0);
}

export function createRunner(bus: Bus): Runner {
  const runner = { bus, jobs: [] as Job[] } as Runner;
  runner.resume = proceed.bind(bus, runner);
  return runner;
}

/** Runs `step` once the jobs before it have ended, and never from within the caller's stack. */
export const enqueue = <Result>(runner: Runner, step: Step): Promise<Result> =>
  new Promise((fulfil, reject) => {
    const job = { place: startOf([step]), fulfil, reject } as Job;
    if (runner.jobs.push(job) < 2) setTimeout(runner.resume, 0);
  });
