export { NotFoundPage as default } from "../features/shell/error-pages.tsx";
