// The fingerprints of the paper's ten instances, which tell them from namesakes even without the catalogue.
const FINGERPRINTS = new Map([
  ["10_42", "9c8fc18c806dd2f2b4a39a62718da50be15a342e4a72c7ebd868e6d34efb862e"],
  ["10_73", "c3e81193414d1e29a241a4fd003312fb3f8b7b91b772d9ddafa4916eed71cb0a"],
  ["15_42", "4da0e0cda57edc7c29dbf37851978c0f3f7bb0f003dcb6bbf319c70f2a06f65f"],
  ["15_73", "e8c3906ba61e80305b32afa055b234e3ffb294fc4cd898ef5093905df6788678"],
  ["20_42", "59ebbda96ffc960d93e3c97681629e17bdb73214424f084111b843248a1b63f2"],
  ["20_73", "18c5ff31beb15b1052d85378c7b09d1ce1551074762c62094b4f125219669e1e"],
  ["25_42", "52e0fb6d102c3ece40a2065c625981cc59f6bd753796def56001ae55feb2a95c"],
  ["25_73", "f9d2eade5fa2d7a6cd06d2f8bd2180af77c899b1a14cf5309e667a664cbb9153"],
  ["30_42", "67d391e26c7778033efc87ea9a61bfb4e9d5b9120cdbbc6088eb6d0820bc8037"],
  ["30_73", "05f5db128e3ac5a0c032a7ac578ae89fa7f52bf6d030d33460aecf8bae8f655c"],
]);

export function isPaperInstance({ name, fingerprint }: { name: string; fingerprint: string }): boolean {
  return FINGERPRINTS.get(name) === fingerprint;
}
