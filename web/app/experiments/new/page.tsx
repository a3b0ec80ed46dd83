export { NewExperimentPage as default } from "../../../features/new-experiment/new-experiment-page.tsx";
