import { useState, type ReactNode } from "react";
import styles from "./drop-zone.module.css";
import { Icon } from "./icon.tsx";

export function DropZone({
  label,
  hint,
  onFile,
}: {
  label: string;
  hint: string;
  onFile: (file: File) => void;
}): ReactNode {
  const [hovered, setHovered] = useState(false);
  const take = (files: FileList | null): void => {
    if (files?.[0]) onFile(files[0]);
  };
  return (
    <label
      className={styles.zone}
      data-hovered={hovered || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setHovered(true);
      }}
      onDragLeave={() => setHovered(false)}
      onDrop={(event) => {
        event.preventDefault();
        setHovered(false);
        take(event.dataTransfer.files);
      }}
    >
      <input
        type="file"
        onChange={({ target }) => {
          take(target.files);
          // So that the same file, mended, can be chosen again.
          target.value = "";
        }}
      />
      <Icon name="upload" />
      <strong>{label}</strong>
      <small>{hint}</small>
    </label>
  );
}
