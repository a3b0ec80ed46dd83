export { ComparePage as default } from "../../features/comparison/compare-page.tsx";
