export { ReproducePage as default } from "../../features/paper/reproduce-page.tsx";
