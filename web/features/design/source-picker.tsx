import { useState, type ReactNode } from "react";
import { withoutFlags } from "../../../shared/formats/reading.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { BENCHMARK_CATALOG_NAME, BUILT_IN_BENCHMARK } from "../../../shared/problem/generator.ts";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Select, type Options } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Notice } from "../../ui/states.tsx";
import { CatalogOffer, DOWNLOADS } from "../paper/downloads.tsx";
import { ElementsDrop } from "../uploads/elements-drop.tsx";

const SOURCES = graphql(`
  query DesignSources($upload: ID!) {
    catalogs {
      id
      name
      size
    }
    upload: catalog(id: $upload) {
      id
      name
      size
      skippedCount
      skipped {
        message
      }
    }
  }
`);

const builtIn = (benchmark: string): Options<string> => [
  [DEMO_CATALOG_NAME, "A synthetic main belt"],
  [benchmark, "The GTOC 11 catalogue"],
];

export function SourcePicker({
  source,
  onChange,
}: {
  source: string;
  onChange: (source: string, fileName?: string) => void;
}): ReactNode {
  const [uploadId, setUploadId] = useState(source.startsWith("#") ? source.slice(1) : "");
  const { catalogs = [], upload } = useQuery(SOURCES, { upload: uploadId }).data ?? {};
  const downloads = useQuery(DOWNLOADS, {}).data?.downloads;
  const own = [...(upload?.name === null ? [upload] : []), ...catalogs].map(
    ({ id, name, size }) => [`#${id}`, `${name ?? "Your file"}: ${pluralise(size, "asteroid")}`] as const,
  );
  const hasNamesake = catalogs.some(({ name }) => name === BENCHMARK_CATALOG_NAME);
  const benchmark = hasNamesake ? BUILT_IN_BENCHMARK : BENCHMARK_CATALOG_NAME;
  const options = [...own, ...builtIn(benchmark)];
  const isListed = options.some(([value]) => value === source);
  return (
    <>
      <ElementsDrop
        onUploaded={(id, fileName) => {
          setUploadId(id);
          onChange(`#${id}`, fileName);
        }}
      />
      <Select
        label="Catalogue"
        options={isListed ? options : [[source, "Choose one"], ...options]}
        value={source}
        onChange={onChange}
      />
      {source === `#${upload?.id}` && upload && upload.skippedCount > 0 && (
        <Notice tone="warn">
          {pluralise(upload.skippedCount, "row")} skipped, though row numbers still count them, as in the
          file. {withoutFlags(upload.skipped[0].message)}
        </Notice>
      )}
      {source === benchmark && downloads && <CatalogOffer downloads={downloads} />}
    </>
  );
}
