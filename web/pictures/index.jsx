/** The pictures: panes that fill the box they are put in, and each as a file. */

export { Cost } from "./cost.jsx";
export { costTable, growthFile, raceFile, spaceTimeFile } from "./files.jsx";
export { SpaceTime } from "./spacetime.jsx";
