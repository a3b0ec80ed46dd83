export { ReportPage as default } from "../../features/reports/report-page.tsx";
