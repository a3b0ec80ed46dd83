export { ExperimentPage as default } from "../../features/experiment/experiment-page.tsx";
