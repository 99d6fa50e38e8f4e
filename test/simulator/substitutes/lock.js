/** One job runs at a time, and a real lock would outlive a job that was killed inside this process. */
export const exclusively = (_name, work) => work();
