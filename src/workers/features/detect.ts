import type { ConvertOptions } from '../../engine/options';
import { type Detection, detectEncoding, estimateEncoding } from '../../engine/detect/detect';
import { formatOf } from '../../engine/formats/file-kind';
import { declaredEncoding } from '../../engine/formats/markup/declaration';
import type { Progress } from '../../engine/io';
import { fileSource } from '../../storage/file-source';

interface DetectRequest {
  file: File;
  options: ConvertOptions;
}

function declaredIn({ file, options }: DetectRequest): Promise<string | undefined> {
  return declaredEncoding(fileSource(file), formatOf(file.name, options));
}

/** What the start of a large file suggests. */
export async function estimate(request: DetectRequest): Promise<Detection | undefined> {
  return estimateEncoding(fileSource(request.file), await declaredIn(request));
}

export async function detect(request: DetectRequest, progress: Progress): Promise<Detection> {
  return detectEncoding(fileSource(request.file), progress, await declaredIn(request));
}
